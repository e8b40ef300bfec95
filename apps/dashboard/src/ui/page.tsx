import type { ReactNode } from 'react'

interface HeadedProps {
  title: ReactNode
  description?: ReactNode
  actions?: ReactNode
  children: ReactNode
}

export function Page({ title, description, actions, children }: HeadedProps): ReactNode {
  return (
    <div className="space-y-5">
      <header className="flex flex-wrap items-center gap-x-4 gap-y-1.5">
        <h1 className="min-w-0 flex-1 basis-36 py-0.5 font-semibold text-xl tracking-tight">{title}</h1>
        <div className="flex flex-wrap gap-2 self-start empty:hidden">{actions}</div>
        {description && (
          <p className="w-full whitespace-pre-line text-soft">
            <span className="block max-w-3xl text-pretty">{description}</span>
          </p>
        )}
      </header>
      {children}
    </div>
  )
}

export function Section({ title, description, actions, children }: HeadedProps & { title: string }): ReactNode {
  return (
    <section aria-label={title} className="space-y-2">
      <header className="flex items-center justify-between gap-4">
        <div>
          <h2 className="font-medium">{title}</h2>
          {description && <p className="text-soft">{description}</p>}
        </div>
        {actions}
      </header>
      {children}
    </section>
  )
}
