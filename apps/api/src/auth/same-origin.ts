import type { FastifyRequest } from 'fastify'

/**
 * False when a browser says that another origin made this request. A SameSite cookie is not enough,
 * since another port of the same host, or a sibling subdomain, is the same site.
 */
export function isSameOrigin({ headers }: FastifyRequest, publicUrl: string | undefined): boolean {
  const site = headers['sec-fetch-site']
  if (site) return site === 'same-origin' || site === 'none'
  // Browsers send that header to HTTPS and loopback addresses only.
  const { origin, host } = headers
  return origin === undefined || origin === publicUrl || (host !== undefined && URL.parse(origin)?.host === host)
}
