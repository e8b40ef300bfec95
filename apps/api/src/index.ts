export { startApi } from './server.ts'
export { hashPassword } from 'better-auth/crypto'
