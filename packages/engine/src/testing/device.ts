import {
  type Conversation,
  changedParts,
  decodeContent,
  encodeText,
  fromParts,
  type GroupChange,
  type InboxId,
  type InstallationId,
  type InstallationKeys,
  openWelcome,
  PROTOCOL_VERSION,
  type Preparation,
  prepareCommit,
  type Received,
  receive,
  type SealedWelcome,
  type Surroundings,
  sealMessage,
} from '../index.ts'

interface Node extends Pick<Surroundings, 'now' | 'histories' | 'keyPackages'> {
  log: Uint8Array[]
  welcomes: Map<InstallationId, SealedWelcome>
}

/** An installation driven as the worker drives one, except that it reloads from its stored parts after every step. */
export class Device {
  readonly walletKey: Uint8Array
  readonly installation: InstallationKeys
  readonly inboxId: InboxId
  readonly installationId: InstallationId
  readonly keyPackageSecret: Uint8Array
  readonly around: Surroundings
  readonly parts = new Map<string, Uint8Array>()
  readonly texts: string[] = []
  /** What became of the newest entry that it read. */
  last: Received | undefined
  cursor = 0
  readonly #node: Node
  #conversation: Conversation | undefined

  constructor(node: Node, keys: Pick<Device, 'walletKey' | 'installation' | 'keyPackageSecret'>) {
    this.#node = node
    this.walletKey = keys.walletKey
    this.installation = keys.installation
    this.inboxId = keys.installation.inboxId
    this.installationId = keys.installation.installationId
    this.keyPackageSecret = keys.keyPackageSecret
    const { now, histories, keyPackages } = node
    this.around = { installation: keys.installation, protocolVersion: PROTOCOL_VERSION, now, histories, keyPackages }
  }

  get isMember(): boolean {
    return this.#conversation !== undefined
  }

  get conversation(): Conversation {
    if (!this.#conversation) throw new Error('This device is not in the conversation.')
    return this.#conversation
  }

  adopt(conversation: Conversation): void {
    const { put, remove } = changedParts(this.#conversation, conversation)
    for (const key of remove) this.parts.delete(key)
    for (const [key, bytes] of put) this.parts.set(key, bytes)
    this.#conversation = fromParts(this.parts)
  }

  /** Seals a text without publishing it. */
  async seal(text: string): Promise<Uint8Array> {
    const sealed = await sealMessage(
      this.conversation,
      { content: encodeText(text), idempotencyKey: text },
      this.around,
    )
    this.adopt(sealed.conversation)
    return sealed.message.data
  }

  async send(text: string): Promise<void> {
    this.#node.log.push(await this.seal(text))
  }

  /** Prepares and publishes a commit without reading its echo. */
  async propose(change: GroupChange): Promise<Preparation> {
    const preparation = await prepareCommit(this.conversation, change, this.around)
    if (preparation.kind === 'prepared') {
      this.adopt(preparation.conversation)
      this.#node.log.push(preparation.message.data)
    }
    return preparation
  }

  async commit(change: GroupChange): Promise<Preparation> {
    await this.sync()
    const preparation = await this.propose(change)
    if (preparation.kind === 'refused') throw new Error(preparation.refusal.message)
    await this.sync()
    return preparation
  }

  /** Reads what is new, joining when there is a welcome for it. Answers with the newest outcome. */
  async sync(): Promise<Received | undefined> {
    await this.#read()
    const welcome = this.#node.welcomes.get(this.installationId)
    if (!welcome || this.#conversation) return this.last
    this.#node.welcomes.delete(this.installationId)
    const joined = await openWelcome(welcome, this.keyPackageSecret, this.around)
    if ('refusal' in joined) throw new Error(joined.refusal.message)
    this.adopt(joined.conversation)
    this.cursor = Number(joined.sequence)
    return this.sync()
  }

  async #read(): Promise<void> {
    for (const data of this.#node.log.slice(this.cursor)) {
      if (!this.#conversation) return
      const outcome = await receive(this.#conversation, { data, sequence: BigInt(this.cursor + 1) }, this.around)
      this.last = outcome
      if (outcome.kind === 'paused' || outcome.kind === 'forked') return
      this.cursor++
      if (outcome.kind === 'removed') {
        this.#conversation = undefined
        this.parts.clear()
      } else this.adopt(outcome.conversation)
      if (outcome.kind === 'message') this.texts.push(decodeContent(outcome.content)?.text ?? '')
      for (const welcome of outcome.kind === 'commit' ? outcome.welcomes : [])
        this.#node.welcomes.set(welcome.installationId, welcome)
    }
  }
}
