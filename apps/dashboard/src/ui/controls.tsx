import { ChevronDown, Search } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'
import { twMerge } from 'tailwind-merge'

// Phones zoom in on a control whose text is under 16px.
const control =
  'w-full rounded-md border border-edge bg-surface px-2.5 text-base shadow-xs -outline-offset-1 placeholder:text-soft disabled:opacity-60 aria-invalid:border-bad aria-invalid:outline-bad sm:text-sm'
const oneLine = 'h-9 sm:h-8'

export function Input({ className, ...props }: ComponentProps<'input'>): ReactNode {
  return <input autoComplete="off" className={twMerge(control, oneLine, className)} {...props} />
}

export function Textarea({ className, ...props }: ComponentProps<'textarea'>): ReactNode {
  return <textarea rows={3} className={twMerge(control, 'block resize-none py-1.5', className)} {...props} />
}

/** The browser's own select, which is the best one on a phone. */
export function Select({ className, ...props }: ComponentProps<'select'>): ReactNode {
  return (
    <div className={twMerge('relative', className)}>
      <select className={twMerge(control, oneLine, 'appearance-none truncate pr-8')} {...props} />
      <ChevronDown className="pointer-events-none absolute inset-y-0 right-2.5 my-auto text-soft" />
    </div>
  )
}

export function SearchInput({ label, className, ...props }: ComponentProps<'input'> & { label: string }): ReactNode {
  return (
    <div className={twMerge('relative min-w-0 max-w-72 flex-1', className)}>
      <Search className="pointer-events-none absolute inset-y-0 left-2.5 my-auto text-soft" />
      <Input
        type="search"
        aria-label={label}
        placeholder={label}
        className="pl-8"
        // Enter would send the form around it.
        onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
        {...props}
      />
    </div>
  )
}
