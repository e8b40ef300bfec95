export { type CommunityErasure, eraseCommunity, erasedCommunities } from './erase-community.ts'
export { eraseMember, type MemberErasure } from './erase-member.ts'
export { REMAINDER_KINDS, type Remainder } from './remains.ts'
