import { hash } from 'node:crypto'
import { toHex, utf8 } from '../bytes.ts'
import { addressOf, inboxIdFor } from '../identity/wallet.ts'
import { asInboxId, type InboxId } from '../ids.ts'
import { foundRoster, signNext, type UpdateBody } from './author.ts'
import { dueCheckpoint } from './checkpoint.ts'
import type { EventType, RosterEvent } from './events.ts'
import type { Merged } from './merge.ts'
import { Replica } from './replica.ts'
import { isAuthentic, type RosterSigner, type SignedBytes, type Update } from './update.ts'

const checked = new Map<string, boolean>()

/** Peers of one test would otherwise each spend milliseconds on the same signature. */
function isAuthenticOnce(update: Update): boolean {
  const key = update.id + toHex(update.signature)
  const verdict = checked.get(key) ?? isAuthentic(update)
  checked.set(key, verdict)
  return verdict
}

export const person = (name: string): InboxId => asInboxId(hash('sha256', name))

function signerNamed(name: string): RosterSigner {
  const walletKey = hash('sha256', name, 'buffer')
  return { walletKey, nonce: 1n, inboxId: inboxIdFor(addressOf(walletKey), 1n) }
}

export class Peer {
  readonly signer: RosterSigner
  readonly inboxId: InboxId
  readonly replica: Replica

  constructor(signer: RosterSigner, chatId: string) {
    this.signer = signer
    this.inboxId = signer.inboxId
    this.replica = new Replica(chatId)
  }

  get log() {
    return this.replica.log
  }

  get updates(): Update[] {
    return [...this.replica.archive.entries.values()].map(({ update }) => update)
  }

  receive(...updates: SignedBytes[]): Promise<Merged> {
    return this.replica.receive(updates, isAuthenticOnce)
  }

  hear(...others: Peer[]): Promise<Merged> {
    return this.receive(...others.flatMap(({ updates }) => updates))
  }

  /** Signs without taking it in, so that the next one has the same seq. */
  draft(body: UpdateBody): Update {
    const previous = this.log.tips.find(({ author }) => author === this.inboxId)
    return signNext(this.log, this.signer, previous, body)
  }

  async write(...events: RosterEvent[]): Promise<Update> {
    const update = this.draft({ events })
    await this.receive(update)
    return update
  }

  async endorse(): Promise<Update | undefined> {
    const checkpoint = await dueCheckpoint(this.log, this.replica.archive, this.inboxId)
    const update = checkpoint && this.draft({ checkpoint })
    if (update) await this.receive(update)
    return update
  }

  /** A second copy with the same key, which is what it takes to sign twice. */
  async twin(): Promise<Peer> {
    const twin = new Peer(this.signer, this.log.chatId)
    await twin.hear(this)
    return twin
  }

  /** For each event of the update: why it is void, or "applied". */
  fateOf({ id }: Update): string[] | undefined {
    return this.replica.archive.entries.get(id)?.verdicts.map((each) => ('void' in each ? each.void : 'applied'))
  }
}

const SIGNERS = ['ada', 'bo', 'cy', 'di', 'ed'].map(signerNamed)

/** Five peers who hold a new roster. The first has founded it, and is its only member. */
export async function newRoster(salt = 'salt'): Promise<[Peer, Peer, Peer, Peer, Peer]> {
  const first = foundRoster(signerNamed('ada'), 'Allotments', utf8(salt))
  const peers = SIGNERS.map((signer) => new Peer(signer, first.chatId))
  for (const peer of peers) await peer.receive(first)
  return peers as [Peer, Peer, Peer, Peer, Peer]
}

export async function meet(...peers: Peer[]): Promise<void> {
  for (const peer of peers) await peer.hear(...peers)
}

/** They exchange and sign checkpoints until nobody has anything to add. */
export async function settle(...peers: Peer[]): Promise<void> {
  for (let signed = true; signed; ) {
    await meet(...peers)
    signed = (await Promise.all(peers.map((peer) => peer.endorse()))).some(Boolean)
  }
}

const plural =
  (type: EventType) =>
  (...members: (InboxId | Peer)[]): RosterEvent => ({
    type,
    members: members.map((member) => (member instanceof Peer ? member.inboxId : member)),
  })

export const add = plural('members-added')
export const remove = plural('members-removed')
export const promote = plural('admins-added')
export const demote = plural('admins-removed')
export const rename = (name: string): RosterEvent => ({ type: 'name-changed', name })
