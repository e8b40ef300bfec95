/**
 * A request that did not succeed. `code` is the API's `extensions.code`, or one of two that the client adds:
 * UNREACHABLE when no answer came, and BAD_RESPONSE when the answer was not Reeve's.
 */
export class ApiError extends Error {
  override readonly name = 'ApiError'
  readonly code: string

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options)
    this.code = code
  }
}
