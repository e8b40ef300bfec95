import { quote } from '@reeve/engine'
import { z } from 'zod'
import { hostOf, type Link, linksIn } from '../text/links.ts'
import { readingsOf } from '../text/passage.ts'
import { defineTrigger, inPassages } from './definition.ts'
import { counted } from './phrases.ts'
import { entry, listOf } from './settings.ts'

/** People paste addresses and wildcards, and mean the domain. */
function domainOf(text: string): string | undefined {
  const name = /^(?:https?:\/\/)?(?:\*?\.)?([\p{L}\p{N}\p{M}._-]+)\/?$/iu.exec(text)?.[1]
  return name && hostOf(name)
}

const domain = entry(253)
  .trim()
  .refine(domainOf, { error: ({ input }) => `${quote(String(input))} is not a domain, such as example.com` })

const domains = listOf(domain, 10_000, 'domains').default([])

export const links = defineTrigger({
  description: 'Links by domain. A domain covers its subdomains, and the most specific entry decides.',
  settings: z
    .object({
      deny: domains.describe('Up to 10,000 domains.'),
      allow: domains.describe('Up to 10,000 domains.'),
      denyOthers: z
        .boolean()
        .optional()
        .describe('Whether a link on neither list matches. By default it does if there is only an allow list.'),
    })
    .overwrite((given) => ({
      ...given,
      denyOthers: given.denyOthers ?? (given.deny.length === 0 && given.allow.length > 0),
    }))
    .refine(({ deny, denyOthers }) => denyOthers || deny.length > 0, 'needs a domain to deny, or denyOthers'),

  summary: ({ deny, allow, denyOthers }) => {
    if (!denyOthers) return `Links to ${counted(deny.length, 'domain')}`
    return allow.length > 0 ? `Links, except to ${counted(allow.length, 'domain')}` : 'Any link'
  },

  compile({ deny, allow, denyOthers }) {
    const denied = new Map(deny.map((each) => [domainOf(each), each]))
    const allowed = new Set(allow.map(domainOf))
    const entryFor = (host = ''): string | undefined => {
      // No name that resolves is longer.
      const labels = host.slice(-254).split('.')
      return labels
        .map((_, index) => labels.slice(index).join('.'))
        .find((each) => denied.has(each) || allowed.has(each))
    }

    function judge({ name, host, certain }: Link, isFileName: boolean): string | undefined {
      const own = entryFor(host)
      if (own && allowed.has(own)) return undefined
      // A look-alike of a denied domain is denied, but one of an allowed domain is not allowed.
      const listed = [own, ...readingsOf(name).map((reading) => entryFor(hostOf(reading)))].find(
        (each) => each && denied.has(each),
      )
      if (listed) return `A link to the denied domain ${denied.get(listed)}`
      return denyOthers && certain && !isFileName ? 'A link to a domain that is not allowed' : undefined
    }

    return inPassages(({ shown, place }) =>
      shown
        .values()
        .flatMap(linksIn)
        .map((link) => judge(link, place === 'file name'))
        .find(Boolean),
    )
  },
})
