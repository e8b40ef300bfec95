import { compareVersions } from '@reeve/engine'

/** A malformed version is above nothing: it pauses no client. */
export function isAbove(version: string, other: string): boolean {
  return (compareVersions(version, other) ?? 0) > 0
}

export function reaches(version: string | undefined, wanted: string): boolean {
  return version !== undefined && (compareVersions(version, wanted) ?? -1) >= 0
}
