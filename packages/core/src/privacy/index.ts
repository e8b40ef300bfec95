export { forgetPendingDeletions } from './deletions.ts'
export { wakeLanesThatOweReminders } from './newcomers.ts'
export { applyChangedRetentions, setRetention } from './retention.ts'
