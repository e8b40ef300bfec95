/** A failure whose message is meant for the person who started Reeve. */
export class PostgresError extends Error {
  override name = 'PostgresError'
}
