import { join } from 'node:path'

/** A backup that each release wrote. They are never written again. */
export const RELEASES = join(import.meta.dirname, 'releases')

/** It guards nothing but those files. */
export const RELEASE_KEY = '5e'.repeat(32)
