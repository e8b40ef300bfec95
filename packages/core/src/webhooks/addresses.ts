import ipaddr from 'ipaddr.js'

const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3')

export const NOT_PUBLIC =
  'is a private, loopback or link-local address, which Reeve calls only with REEVE_WEBHOOKS_ALLOW_PRIVATE=true'

/** An IPv6 address that wraps an IPv4 one, in any of the ways there are, is public at most if that one is. */
export function isPublicAddress(text: string): boolean {
  if (!ipaddr.isValid(text)) return false
  const address = ipaddr.process(text)
  return address.range() === 'unicast' && (address.kind() === 'ipv4' || address.match(GLOBAL_IPV6))
}

/** URL has by now turned every other spelling of an address into the usual one. */
export function addressIn({ hostname }: URL): string | undefined {
  const bare = hostname.replace(/^\[(.*)\]$/, '$1')
  return ipaddr.isValid(bare) ? bare : undefined
}

/** As far as the URL itself shows. Where a name leads is judged on connecting. */
export function isPlainlyPrivate(url: URL): boolean {
  const address = addressIn(url)
  return address === undefined ? /(^|\.)localhost\.?$/.test(url.hostname) : !isPublicAddress(address)
}
