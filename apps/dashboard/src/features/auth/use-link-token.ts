import { useSyncExternalStore } from 'react'

/** A one-time link's token travels in the fragment, which browsers send to no server and no log. */
export function useLinkToken(): string | null {
  return useSyncExternalStore(watchFragment, readToken, () => null)
}

function readToken(): string | null {
  return new URLSearchParams(location.hash.slice(1)).get('token')
}

function watchFragment(onChange: () => void): () => void {
  addEventListener('hashchange', onChange)
  return () => removeEventListener('hashchange', onChange)
}
