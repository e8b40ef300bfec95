import type { ReactNode } from 'react'
import type { BotFragment } from '../../gen/graphql.ts'
import { CopyButton } from '../../ui/copy.tsx'
import { QrCode } from '../../ui/qr-code.tsx'

export function BotAddress({ bot, network }: { bot: BotFragment; network: string }): ReactNode {
  return (
    <div className="space-y-2 bg-canvas p-4 text-center max-lg:border-t lg:w-72 lg:border-l">
      <p className="truncate font-medium">
        The address of <bdi>{bot.name}</bdi>
      </p>
      <QrCode label="The bot’s address as a QR code" value={bot.address} className="mx-auto size-32 border" />
      <p className="flex items-center justify-center gap-1">
        <code className="max-w-[21.5ch] select-all break-all text-xs">{bot.address}</code>
        <CopyButton what="the bot’s address" value={bot.address} />
      </p>
      <p className="text-soft text-xs">
        {network === 'production' ? (
          'Scan or paste it in your chat app.'
        ) : (
          <>
            Only apps on this Reeve’s network ({network}) can reach it. Phones and public apps need Reeve to run with{' '}
            <code>REEVE_NETWORK=production</code> and a new data directory or database.
          </>
        )}
      </p>
    </div>
  )
}
