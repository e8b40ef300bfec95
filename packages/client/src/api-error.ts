/**
 * A request that did not succeed. `code` is the API's `extensions.code`, or one that the client adds: UNREACHABLE when
 * no answer came, BAD_RESPONSE when the answer was not Reeve's, and TIMED_OUT or CANCELLED for an operation.
 */
export class ApiError extends Error {
  override readonly name = 'ApiError'
  readonly code: string

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options)
    this.code = code
  }
}
