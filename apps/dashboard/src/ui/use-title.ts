import { useEffect } from 'react'

/** For a page about one thing, whose name a static export cannot know. */
export function useTitle(name: string): void {
  useEffect(() => {
    document.title = `${name} · Reeve`
  }, [name])
}
