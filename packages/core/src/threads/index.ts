export { dispatchLetters, forgetLetters, wakeWaitingLetters } from './dispatch.ts'
