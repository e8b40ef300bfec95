'use client'

import { Bot, MessagesSquare, Plus, SearchX } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { Button } from '../../ui/button.tsx'
import { SearchInput } from '../../ui/controls.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { Page } from '../../ui/page.tsx'
import { useDebounced } from '../../ui/use-debounced.ts'
import { useUrlParam } from '../../ui/use-url-param.ts'
import { CreateBotDialog } from '../bots/create-bot-dialog.tsx'
import { useBots } from '../bots/use-bots.ts'
import { useCommunity } from '../communities/community-context.ts'
import { CreateGroupDialog } from './create-group-dialog.tsx'
import { GroupList } from './group-list.tsx'

export function GroupsPage(): ReactNode {
  const { canManage } = useCommunity()
  const bots = useBots()
  const [creatingBot, setCreatingBot] = useState(false)
  const create = canManage && bots.data?.[0] && (
    <DialogButton variant="primary" dialog={(close) => <CreateGroupDialog bots={bots.data} onClose={close} />}>
      <Plus /> New group
    </DialogButton>
  )
  const createBot = canManage && (
    <Button variant="primary" onClick={() => setCreatingBot(true)}>
      <Plus /> New bot
    </Button>
  )
  return (
    <Page title="Groups" actions={create}>
      <Loaded query={bots}>
        {({ length }) =>
          length > 0 ? (
            <SearchableGroups />
          ) : (
            <Empty icon={Bot} title="Start with a bot" action={createBot}>
              Every group is run by a bot: a member whose keys Reeve holds, and that does what you ask of it here.
            </Empty>
          )
        }
      </Loaded>
      {creatingBot && <CreateBotDialog onClose={() => setCreatingBot(false)} />}
    </Page>
  )
}

function SearchableGroups() {
  const [searchInUrl, setSearchInUrl] = useUrlParam('search')
  const [typed, setTyped] = useState(searchInUrl)
  const search = useDebounced(typed.trim())
  useEffect(() => setSearchInUrl(search), [search, setSearchInUrl])

  const empty = search ? (
    <Empty icon={SearchX} title="No groups match">
      No group has “{search}” in its name.
    </Empty>
  ) : (
    <Empty icon={MessagesSquare} title="No groups yet">
      Create one, or add a bot’s address to a group from your chat app.
    </Empty>
  )
  return (
    <div className="space-y-3">
      <SearchInput label="Search groups" value={typed} onChange={(event) => setTyped(event.target.value)} />
      <GroupList search={search} empty={empty} />
    </div>
  )
}
