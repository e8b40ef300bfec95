export { ApiError } from './api-error.ts'
export { type Client, createClient, type TypedDocument } from './client.ts'
