import { compareVersions } from '@reeve/engine'

/** A malformed version is above nothing: it pauses no client. */
export function isAbove(version: string, other: string): boolean {
  return (compareVersions(version, other) ?? 0) > 0
}
