export { COMMAND_LINE, createOwner, resetPassword } from './command-line.ts'
export { PASSWORD_LENGTH } from './credentials.ts'
export { createFirstOwner, isSetupNeeded, issueSetupToken } from './first-owner.ts'
export {
  findInvite,
  type Invite,
  inviteOperator,
  listInvites,
  type NewInvite,
  revokeOperatorInvite,
} from './invites.ts'
export { acceptOperatorInvite, joinAsNewOperator } from './join.ts'
export { listOperators, type Operator, removeOperator } from './operators.ts'
export { setApprovalRequired } from './require-approval.ts'
export { type RoleChange, setOperatorRole } from './set-role.ts'
export {
  type Account,
  accountOf,
  actorOfSession,
  endSignIns,
  notePasswordChange,
  type SignIn,
  stageOfSession,
} from './sign-ins.ts'
export { admitIdentity, type Identity } from './single-sign-on.ts'
export { confirmTotp, disableTotp, passSecondStep, startTotp, type TotpSetup } from './totp.ts'
