import { hash } from 'node:crypto'

const DIRECTIVES = [
  "default-src 'self'",
  // Components position themselves with style attributes, which a hash cannot cover.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
]

/** A static page has no server to give its inline scripts a nonce, so each is allowed by its hash. */
export function contentPolicyOf(html = ''): string {
  const inline = Array.from(html.matchAll(/<script\b[^>]*>([\s\S]*?)<\/script>/g), ([, code = '']) => code)
  const hashes = inline.filter((code) => code !== '').map((code) => `'sha256-${hash('sha256', code, 'base64')}'`)
  return [...DIRECTIVES, ["script-src 'self'", ...new Set(hashes)].join(' ')].join('; ')
}
