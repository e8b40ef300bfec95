import type { ReactNode } from 'react'
import { WordListFiles } from '../lists/word-list-files.tsx'
import { type DraftProps, settingOf } from './draft.ts'
import { linesOf, type Setting } from './trigger-forms.ts'

/** Import and export for a list of words or domains. An import adds to what is there. */
export function ListFiles({ draft, edit, setting }: DraftProps & { setting: Setting }): ReactNode {
  if (setting.control !== 'lines' || setting.isCode) return null

  function add(words: string[], allowed: string[]): void {
    const values = { ...draft.values }
    for (const [name, added] of [
      [setting.name, words],
      ['allow', allowed],
    ] as const) {
      const key = `${draft.kind}.${name}`
      values[key] = [...new Set([...linesOf(String(values[key] ?? '')), ...added])].join('\n')
    }
    edit({ values })
  }

  return (
    <div className="-mt-2 flex w-full gap-2 empty:hidden">
      <WordListFiles
        name={setting.label.toLowerCase()}
        words={linesOf(String(settingOf(draft, setting)))}
        domains={draft.kind === 'links'}
        onImport={add}
      />
    </div>
  )
}
