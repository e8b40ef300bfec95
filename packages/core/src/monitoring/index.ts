export { type FailedJob, listFailedJobs, retryFailedJobs } from './failed-jobs.ts'
export { type JobRecords, openJobRecords, retryForgottenJobs } from './job-records.ts'
export { createProbes } from './probes.ts'
export { foldTallies } from './tallies.ts'
