export {
  type CommitVerdict,
  continuesLog,
  type LogState,
  readLog,
  type SignedVerdict,
  signVerdict,
} from './commit-log.ts'
export { foreignEpochOf } from './foreign-traffic.ts'
export { LOG_SIGNER_FIELD, logKeyOf, sharedLogSigner } from './log-signer.ts'
export { readdRequestIn, sealReaddRequest } from './readd-request.ts'
