export { type Actor, type Author, actorOfOperator } from './access/actor.ts'
export { type ApiKey, createApiKey, findApiKey, listApiKeys, revokeApiKey } from './access/api-keys.ts'
export { actorOfApiKey } from './access/key-actor.ts'
export {
  groupLimitOf,
  PERMISSION_NAMES,
  type Permission,
  permissionsIn,
  permissionsOf,
  roleIn,
  wordsForPermission,
} from './access/permissions.ts'
export { exportAuditLog } from './audit/export.ts'
export { type AuditEntry, listAuditEntries } from './audit/list.ts'
export { type AuditVerdict, verifyAuditChain } from './audit/verify.ts'
export * from './backup/index.ts'
export { type Bot, findBot, findBots, listBots } from './bots/bots.ts'
export { createBot } from './bots/create-bot.ts'
export { handOverBot } from './bots/hand-over-bot.ts'
export { type IdentityUsage, identityUsageOfEach } from './bots/identity-room.ts'
export { leaveGroup } from './bots/leave-group.ts'
export { wakeLanesWithOldKeys } from './bots/refresh-keys.ts'
export { rotateBotInstallation } from './bots/rotate-installation.ts'
export { runInstallation } from './bots/run-installation.ts'
export { setStandbyBot } from './bots/standby.ts'
export * from './cases/index.ts'
export * from './changes/index.ts'
export * from './commands/index.ts'
export { createCommunity, findCommunities, findCommunity, listCommunities } from './communities/communities.ts'
export { type Core, openCore } from './core.ts'
export { newId } from './database/ids.ts'
export { migrateDatabase, pendingMigrations } from './database/migrate.ts'
export type { Page } from './database/paging.ts'
export * from './demo/index.ts'
export { hasDeployment } from './deployment/bind.ts'
export {
  checkCutover,
  forgetWorker,
  type Health,
  type NetworkHealth,
  readHealth,
  reportHealth,
} from './deployment/health.ts'
export { type WrappedKey, withWrappedKey } from './deployment/master-key.ts'
export { isQueueUp } from './deployment/queue-health.ts'
export * from './erasure/index.ts'
export { found, ReeveError, StartupError } from './errors.ts'
export type { FleetDefinition } from './fleet/definition.ts'
export { requestFleetOperation } from './fleet/request.ts'
export { runFleetOperation, wakeDueFleetOperations } from './fleet/run-fleet.ts'
export * from './forks/index.ts'
export { type Community, OperationKind } from './gen/prisma/client.ts'
export { type Ability, abilitiesOf } from './governance/abilities.ts'
export { entriesOf, type PolicyEntry } from './governance/policy-entries.ts'
export { type RefusedCommit, refusedCommitsOfEach } from './governance/refused-commits.ts'
export { rotateSuperAdminInGroups } from './governance/rotate-in-groups.ts'
export { rotateSuperAdmin } from './governance/rotate-super-admin.ts'
export { setPolicies } from './governance/set-policies.ts'
export { setRole } from './governance/set-role.ts'
export { listSuperAdmins, type RoleHolder } from './governance/super-admins.ts'
export { createGroup } from './groups/create-group.ts'
export { findGroup, findGroups, type Group, listGroups } from './groups/groups.ts'
export { groupsOfBots, groupsOfTemplates } from './groups/groups-of-each.ts'
export { GROUP_SORTS } from './groups/sorted-groups.ts'
export { isCustomField, updateGroup } from './groups/update-group.ts'
export { checkMemberDevices } from './inboxes/watch-devices.ts'
export { withFirstAnswer } from './input/first-answer.ts'
export { forgetIdempotencyKeys } from './input/idempotency.ts'
export * from './integrity/index.ts'
export { answerInvitation, type Invitation, listInvitations } from './invitations/invitations.ts'
export { pruneInvitations } from './invitations/prune.ts'
export * from './joins/index.ts'
export * from './lists/index.ts'
export { addMembers } from './members/add-members.ts'
export { type Member, membersOfEach, pageOfMembers } from './members/list-members.ts'
export { removeMembers } from './members/remove-members.ts'
export { STORED_ROLES } from './members/roles.ts'
export { expireMessages } from './messages/expire-messages.ts'
export { lastMessageTimes, type Message, messagesOfEach } from './messages/list-messages.ts'
export { sendMessage } from './messages/send-message.ts'
export * from './monitoring/index.ts'
export type { OperationDefinition } from './operations/definition.ts'
export {
  findOperation,
  findOperations,
  listOperations,
  mayApproveEach,
  type Operation,
  type Progress,
  progressOfEach,
  type StoredFailure,
} from './operations/operations.ts'
export { groupResultsOfEach, operationsOfGroups } from './operations/operations-of-each.ts'
export { pruneOperations } from './operations/prune.ts'
export { requestOperation } from './operations/request.ts'
export { approveOperation, cancelOperation, pauseOperation, resumeOperation } from './operations/steer.ts'
export * from './operators/index.ts'
export * from './overview/index.ts'
export * from './people/index.ts'
export * from './privacy/index.ts'
export * from './protection/index.ts'
export * from './restores/index.ts'
export * from './rosters/index.ts'
export * from './rules/index.ts'
export * from './sanctions/index.ts'
export { endLease, renewLease, type Share, suspendLease } from './scaling/leases.ts'
export { HIT_KINDS, type SearchHit, searchCommunity } from './search/search.ts'
export { markUpgradedLanesDue, wakeDueLanes } from './sync/due.ts'
export { followingInstallations, followingLanes, lanesJoinedLately, type Reader } from './sync/followed.ts'
export type { JobKind } from './sync/jobs.ts'
export { runLane } from './sync/run-lane.ts'
export { applyTemplate, previewerOf, type TemplatePreview } from './templates/apply-template.ts'
export { attachTemplate, detachTemplate } from './templates/attach-template.ts'
export { driftOf } from './templates/drift.ts'
export { createTemplate, deleteTemplate, updateTemplate } from './templates/edit-template.ts'
export { findTemplate, findTemplates, listTemplates, type Template } from './templates/templates.ts'
export * from './threads/index.ts'
export { type Laggard, listLaggards, removeLaggards } from './versions/laggards.ts'
export { type MemberImpact, minVersionImpactOnEach } from './versions/min-version-impact.ts'
export { raiseMinVersion } from './versions/raise-min-version.ts'
export { rollOutMinVersion } from './versions/roll-out.ts'
export { mendWarning } from './warnings/mend.ts'
export { rightsTheBotLacks, WARNING_KINDS, type Warning, warningsOfEach } from './warnings/warnings.ts'
export * from './webhooks/index.ts'
