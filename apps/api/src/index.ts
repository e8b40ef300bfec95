export { hashPassword } from 'better-auth/crypto'
export { startApi } from './server.ts'
