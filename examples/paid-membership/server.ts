// A paid-membership backend: whoever pays is added to the group, whoever lapses is removed, and a ban ends the plan.
import { hash, timingSafeEqual } from 'node:crypto'
import { createServer, type IncomingMessage } from 'node:http'
import { text } from 'node:stream/consumers'
import { ApiError, createClient } from '@reeve/client'
import { Webhook, WebhookVerificationError } from 'standardwebhooks'

interface Payment {
  id: string
  wallet: string
  status: 'paid' | 'lapsed'
}

interface ReeveEvent {
  type: string
  data: { addresses?: string[] }
}

type Answer = [status: number, message: string]

function setting(name: string): string {
  const value = process.env[name]
  if (!value) throw new Error(`Set ${name}. README.md says to what.`)
  return value
}

const reeve = createClient({ url: `${setting('REEVE_URL')}/graphql`, apiKey: setting('REEVE_API_KEY') })
const events = new Webhook(setting('REEVE_WEBHOOK_SECRET'))
const groupId = setting('GROUP_ID')
const paymentsToken = setting('PAYMENTS_TOKEN')

/** Stands for your database: the wallets with a plan that is running. */
const plans = new Set<string>()

async function onPayment(request: IncomingMessage): Promise<Answer> {
  const digest = (token = ''): Buffer => hash('sha256', token, 'buffer')
  if (!timingSafeEqual(digest(request.headers.authorization), digest(`Bearer ${paymentsToken}`))) return [401, 'No.']
  const { id, wallet, status }: Payment = JSON.parse(await text(request))

  // Payment providers repeat themselves. With the key, a repeat cannot undo what happened since.
  const change = { groupId, members: [wallet], idempotencyKey: `${id} ${status}` }
  await reeve.perform(status === 'paid' ? 'addMembers' : 'removeMembers', change)
  if (status === 'paid') plans.add(wallet.toLowerCase())
  else plans.delete(wallet.toLowerCase())
  return [200, status === 'paid' ? 'Added.' : 'Removed.']
}

async function onReeveEvent(request: IncomingMessage): Promise<Answer> {
  const { type, data } = events.verify(await text(request), request.headers as Record<string, string>) as ReeveEvent
  if (type === 'member.banned') {
    // An event can come twice, and the second time there is no plan left to end.
    for (const wallet of data.addresses ?? []) {
      if (plans.delete(wallet)) console.log(`${wallet} was banned, so their plan has ended.`)
    }
  }
  return [200, 'Thanks.']
}

function answerFor(error: unknown): Answer {
  if (error instanceof WebhookVerificationError) return [401, 'That is not from Reeve.']
  if (error instanceof SyntaxError) return [400, 'Send JSON.']
  // Such as a wallet that has never used XMTP, or one that is banned: trying again would not help.
  const isFinal =
    error instanceof ApiError && ['BAD_INPUT', 'NOT_FOUND', 'NOT_REGISTERED', 'BANNED'].includes(error.code)
  if (isFinal) return [422, error.message]
  console.error(error)
  return [503, 'Try again later.']
}

const routes = new Map([
  ['POST /payments', onPayment],
  ['POST /reeve', onReeveEvent],
])

const port = Number(process.env.PORT ?? 8080)
createServer(async (request, response) => {
  const handle = routes.get(`${request.method} ${request.url}`)
  const [status, message] = (await handle?.(request).catch(answerFor)) ?? [404, 'Nothing is here.']
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(message)
}).listen(port, '127.0.0.1', () => console.log(`Listening on http://127.0.0.1:${port}`))
