export { banMember, banMembers, previewBans } from './bans/ban-members.ts'
export { bannedAmong, isBanned } from './bans/banned.ts'
export { type Ban, listBans } from './bans/list-bans.ts'
export { unbanMember } from './bans/unban-member.ts'
export { type PurgePreview, previewPurge } from './deletions/preview-purge.ts'
export { deleteOffRecord } from './deletions/queue.ts'
export { exemptAmong } from './exempt.ts'
export { sanctionReason } from './fields.ts'
export { impose } from './impose.ts'
export { imposeSanction } from './impose-sanction.ts'
export { isLockedDown, sanctionsInForce } from './in-force.ts'
export { type Ladder, type LadderStep, ladderOf, setLadder } from './ladder.ts'
export { lift } from './lift.ts'
export type { Order } from './order.ts'
export { progressOfSanctions, type SanctionProgress, UNTOUCHED } from './progress.ts'
export { addBack } from './removals/add-back.ts'
export {
  findSanctionBatch,
  findSanctions,
  listSanctions,
  lockdownsOf,
  type Sanction,
  type SanctionBatch,
} from './sanctions.ts'
export { addBanException, insertException, listBanExceptions, removeBanException } from './sharing/exceptions.ts'
export { followedBansOf } from './sharing/followed-bans.ts'
export { type FollowedList, followBans, listFollowedLists, unfollowBans } from './sharing/follows.ts'
export { type BanListPreview, previewBanList } from './sharing/preview.ts'
export { type BanShare, listBanShares, revokeBanShare, shareBans } from './sharing/shares.ts'
export { sweepSanctions } from './sweep.ts'
export { previewUndoing, type Undoing, undoSanction, undoSanctionBatch, undoSanctions } from './undo.ts'
