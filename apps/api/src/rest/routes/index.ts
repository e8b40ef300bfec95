import { routesOf } from '../field-route.ts'
import { representations } from '../representation.ts'
import { COMMUNITY_ROUTES } from './communities.ts'
import { GOVERNANCE_ROUTES } from './governance.ts'
import { GROUP_ROUTES } from './groups.ts'
import { MODERATION_ROUTES } from './moderation.ts'

export const FIELD_ROUTES = routesOf({
  ...COMMUNITY_ROUTES,
  ...GROUP_ROUTES,
  ...MODERATION_ROUTES,
  ...GOVERNANCE_ROUTES,
})

/** In GraphQL these carry a file inside JSON. At these addresses, a file route takes or gives the file itself. */
export const FILE_FIELDS = routesOf({
  Files: {
    'POST /communities/{communityId}/bans/import': 'importBans',
    'GET /communities/{communityId}/bans/export': 'community.bansCsv',
    'POST /groups/{groupId}/members/import': 'importMembers',
    'GET /groups/{groupId}/members/export': 'group.membersCsv',
    'POST /rules/{ruleId}/words/import': 'importWords',
    'GET /rules/{ruleId}/words/export': 'rule.wordsCsv',
  },
})

export const represent = representations([...FIELD_ROUTES, ...FILE_FIELDS])
