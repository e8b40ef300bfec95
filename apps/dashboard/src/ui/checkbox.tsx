import type { ReactNode } from 'react'
import { twMerge } from 'tailwind-merge'

interface CheckboxProps {
  label: ReactNode
  description?: ReactNode
  checked: boolean
  onChange: (checked: boolean) => void
  className?: string
}

export function Checkbox({ label, description, checked, onChange, className }: CheckboxProps): ReactNode {
  return (
    <label className={twMerge('flex cursor-pointer gap-2.5', className)}>
      <input
        type="checkbox"
        className="mt-0.5 size-4 shrink-0 accent-ink"
        checked={checked}
        onChange={(event) => onChange(event.target.checked)}
      />
      <span className="min-w-0">
        <span className="flex font-medium">{label}</span>
        {description && <span className="block text-soft">{description}</span>}
      </span>
    </label>
  )
}
