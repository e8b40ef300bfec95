import { cva, type VariantProps } from 'class-variance-authority'
import Link from 'next/link'
import type { ComponentProps, ReactNode } from 'react'
import { twMerge } from 'tailwind-merge'
import { Spinner } from './spinner.tsx'

const button = cva(
  'inline-flex shrink-0 items-center justify-center gap-1.5 whitespace-nowrap rounded-md font-medium disabled:opacity-45 motion-safe:transition-colors',
  {
    variants: {
      variant: {
        primary: 'bg-ink text-surface not-disabled:hover:bg-ink/85',
        secondary: 'border border-edge shadow-xs not-disabled:hover:bg-wash',
        ghost: 'text-soft not-disabled:hover:bg-wash not-disabled:hover:text-ink',
        danger: 'bg-bad text-surface not-disabled:hover:bg-bad/85',
      },
      size: { normal: 'h-9 px-3 sm:h-8', small: 'h-8 px-2.5 text-xs sm:h-7', icon: 'size-9 sm:size-7' },
    },
    defaultVariants: { variant: 'secondary', size: 'normal' },
  },
)

type Look = VariantProps<typeof button>

export function Button({
  variant,
  size,
  busy,
  className,
  children,
  ...props
}: ComponentProps<'button'> & Look & { busy?: boolean }): ReactNode {
  return (
    <button type="button" aria-busy={busy} className={twMerge(button({ variant, size }), className)} {...props}>
      {busy && <Spinner />}
      {children}
    </button>
  )
}

export function ButtonLink({ variant, size, className, ...props }: ComponentProps<typeof Link> & Look): ReactNode {
  return <Link className={twMerge(button({ variant, size }), className)} {...props} />
}
