import { CircleAlert, CircleCheck, Info, LoaderCircle, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'

const TONES = {
  neutral: { Icon: Info, box: 'bg-canvas', icon: 'text-soft' },
  busy: { Icon: LoaderCircle, box: 'bg-canvas', icon: 'text-soft motion-safe:animate-spin' },
  good: { Icon: CircleCheck, box: 'border-good/25 bg-good/6', icon: 'text-good' },
  warn: { Icon: TriangleAlert, box: 'border-warn/25 bg-warn/6', icon: 'text-warn' },
  bad: { Icon: CircleAlert, box: 'border-bad/25 bg-bad/6', icon: 'text-bad' },
}

interface NoticeProps {
  tone?: keyof typeof TONES
  title?: string
  action?: ReactNode
  children?: ReactNode
}

export function Notice({ tone = 'neutral', title, action, children }: NoticeProps): ReactNode {
  const { Icon, box, icon } = TONES[tone]
  return (
    <div role={tone === 'bad' ? 'alert' : 'status'} className={`flex gap-2.5 rounded-lg border px-3 py-2.5 ${box}`}>
      <Icon className={`mt-0.5 ${icon}`} />
      <div className="flex min-w-0 flex-1 flex-wrap items-center justify-between gap-x-4 gap-y-2">
        <div className="min-w-0 flex-1 basis-56">
          {title && <p className="font-medium">{title}</p>}
          <div className={title && 'text-ink/80'}>{children}</div>
        </div>
        {action}
      </div>
    </div>
  )
}
