import type { RouteTable } from '../field-route.ts'

export const GROUP_ROUTES: RouteTable = {
  Bots: {
    'GET /communities/{communityId}/bots': 'community.bots',
    'POST /communities/{communityId}/bots': 'createBot',
    'GET /bots/{botId}': 'bot',
    'GET /bots/{botId}/identity-usage': 'bot.identityUsage',
    'POST /bots/{botId}/rotate-installation': 'rotateBotInstallation',
    'POST /bots/{botId}/hand-over': 'handOverBot',
    'PUT /bots/{botId}/standby': 'setStandbyBot',
    'GET /communities/{communityId}/invitations': 'community.invitations',
    'POST /invitations/{invitationId}/answer': 'answerInvitation',
  },
  Groups: {
    'GET /communities/{communityId}/groups': 'community.groups',
    'GET /bots/{botId}/groups': 'bot.groups',
    'POST /bots/{botId}/groups': 'createGroup',
    'GET /groups/{groupId}': 'group',
    'PATCH /groups/{groupId}': 'updateGroup',
    'POST /groups/{groupId}/leave': 'leaveGroup',
  },
  Members: {
    'GET /groups/{groupId}/members': 'group.members',
    'POST /groups/{groupId}/members': 'addMembers',
    'POST /groups/{groupId}/members/remove': 'removeMembers',
    'PUT /groups/{groupId}/members/{member}/role': 'setRole',
  },
  Messages: {
    'GET /groups/{groupId}/messages': 'group.messages',
    'POST /groups/{groupId}/messages': 'sendMessage',
  },
  Threads: {
    'GET /communities/{communityId}/threads': 'community.threads',
    'GET /bots/{botId}/threads': 'bot.threads',
    'POST /bots/{botId}/threads': 'startThread',
    'POST /bots/{botId}/threads/{dmId}/messages': 'replyToThread',
    'GET /threads/{threadId}': 'thread',
    'PATCH /threads/{threadId}': 'markThread',
    'GET /threads/{threadId}/messages': 'thread.messages',
    'POST /threads/{threadId}/block': 'blockThread',
    'DELETE /threads/{threadId}/block': 'unblockThread',
  },
  Operations: {
    'GET /communities/{communityId}/operations': 'community.operations',
    'GET /groups/{groupId}/operations': 'group.operations',
    'GET /operations/{operationId}': 'operation',
    'GET /operations/{operationId}/group-results': 'operation.groupResults',
    'POST /operations/{operationId}/approve': 'approveOperation',
    'POST /operations/{operationId}/pause': 'pauseOperation',
    'POST /operations/{operationId}/resume': 'resumeOperation',
    'POST /operations/{operationId}/cancel': 'cancelOperation',
  },
}
