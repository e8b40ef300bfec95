export interface Identity {
  inboxId: string
  addresses: readonly string[]
}

/** By inbox id or address. */
export function findIdentity<Known extends Identity>(people: readonly Known[], id: string): Known | undefined {
  const wanted = id.toLowerCase()
  return people.find(({ inboxId, addresses }) => inboxId === wanted || addresses.includes(wanted))
}

export function memberPath(id: string): string {
  return `/member/?${new URLSearchParams({ id })}`
}
