import { type ReactNode, useState } from 'react'
import type { CsvFileInput, DateOrder } from '../../gen/graphql.ts'
import { Select } from '../../ui/controls.tsx'
import { Field } from '../../ui/field.tsx'

const MAX_BYTES = 2 * 1024 * 1024

const ENCODINGS = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1257': 'Baltic',
  'windows-1254': 'Turkish',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1258': 'Vietnamese',
  'windows-874': 'Thai',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
  macintosh: 'Western European, from a Mac',
}

interface FileFieldsProps {
  file: CsvFileInput | undefined
  onChange: (file: CsvFileInput | undefined) => void
  askEncoding: boolean
  askDateOrder: boolean
}

/** It asks only what the file leaves open. */
export function FileFields({ file, onChange, askEncoding, askDateOrder }: FileFieldsProps): ReactNode {
  const [problem, setProblem] = useState<string>()

  function read(chosen: File | undefined): void {
    const tooLarge = chosen && chosen.size > MAX_BYTES
    setProblem(tooLarge ? 'This file is over 2 MiB. Import it in parts.' : undefined)
    onChange(undefined)
    if (!chosen || tooLarge) return
    const reader = new FileReader()
    reader.onload = () => onChange({ base64: /;base64,(.*)/.exec(String(reader.result))?.[1] ?? '' })
    reader.onerror = () => setProblem('The browser could not read this file.')
    reader.readAsDataURL(chosen)
  }

  return (
    <>
      <Field label="File" hint="CSV or plain text, as any spreadsheet saves it." problem={problem}>
        <input
          type="file"
          accept=".csv,.tsv,.txt,text/csv,text/plain"
          className="block w-full rounded-md text-soft file:mr-3 file:h-8 file:cursor-pointer file:rounded-md file:border file:border-edge file:px-3 file:font-medium file:text-ink hover:file:bg-wash"
          // Or the same file, mended and chosen again, would not count as a change.
          onClick={(event) => Object.assign(event.currentTarget, { value: '' })}
          onChange={(event) => read(event.target.files?.[0])}
        />
      </Field>
      {file && (askEncoding || file.encoding) && (
        <Field label="The file’s language" hint="Older programs save each script in an encoding of its own.">
          <Select
            value={file.encoding ?? ''}
            onChange={(event) => onChange({ ...file, encoding: event.target.value || null })}
          >
            <option value="">Work it out</option>
            {Object.entries(ENCODINGS).map(([encoding, name]) => (
              <option key={encoding} value={encoding}>
                {name} ({encoding})
              </option>
            ))}
          </Select>
        </Field>
      )}
      {file && (askDateOrder || file.dateOrder) && (
        <Field label="Order of dates">
          <Select
            value={file.dateOrder ?? ''}
            onChange={(event) => onChange({ ...file, dateOrder: (event.target.value as DateOrder) || null })}
          >
            <option value="">Not chosen</option>
            <option value="DAY_FIRST">Day first: 03/04 is 3 April</option>
            <option value="MONTH_FIRST">Month first: 03/04 is March 4</option>
          </Select>
        </Field>
      )}
    </>
  )
}
