export { createInviteCode, findInviteCode, type InviteCode, listInviteCodes, revokeInviteCode } from './invite-codes.ts'
export {
  approveJoinRequest,
  declineJoinRequest,
  findJoinRequest,
  type JoinRequest,
  listJoinRequests,
} from './join-requests.ts'
