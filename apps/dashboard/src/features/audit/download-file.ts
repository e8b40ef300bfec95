import { saveFile } from '../../ui/save-file.ts'

/** Fetched rather than linked to, so that a refusal shows on the page instead of being saved as the file. */
export async function downloadFile(path: string, name: string): Promise<void> {
  const response = await fetch(path)
  if (!response.ok) {
    const problem = (await response.json().catch(() => null)) as { detail?: string } | null
    throw new Error(problem?.detail ?? `The file could not be made (HTTP ${response.status}).`)
  }
  saveFile(name, await response.blob())
}
