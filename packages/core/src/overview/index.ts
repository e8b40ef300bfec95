export { activityOf, type DayOfActivity } from './activity.ts'
export { type Readiness, type VersionReadiness, versionReadinessOf } from './version-readiness.ts'
