import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { RosterEventInput, RosterFragment } from '../../gen/graphql.ts'
import { Input } from '../../ui/controls.tsx'
import { Dialog, type DialogProps } from '../../ui/dialog.tsx'
import { DialogForm, type DialogFormProps } from '../../ui/dialog-form.tsx'
import { Field } from '../../ui/field.tsx'
import { fits, LimitedField } from '../groups/limited-field.tsx'
import { isMemberRef, parseMemberRefs, problemWithMemberRef } from '../people/member-refs.ts'
import { MemberRefsField } from '../people/member-refs-field.tsx'
import { Person } from '../people/person.tsx'

const AppendRosterEvents = graphql(`
  mutation AppendRosterEvents($input: AppendRosterEventsInput!) { appendRosterEvents(input: $input) { id } }
`)

interface EditProps {
  roster: RosterFragment
  onClose: () => void
}

type SignProps = EditProps &
  Pick<DialogProps, 'title' | 'description'> &
  Omit<DialogFormProps, 'request' | 'onSubmit'> & { events: RosterEventInput[] }

/** A form that has the bot sign one update. */
function SignDialog({ roster, events, title, description, onClose, ...form }: SignProps) {
  const append = useApiMutation(AppendRosterEvents)
  return (
    <Dialog title={title} description={description} onClose={onClose}>
      <DialogForm
        {...form}
        request={append}
        onSubmit={() => append.mutate({ rosterId: roster.id, events }, { onSuccess: onClose })}
      />
    </Dialog>
  )
}

export function RenameDialog(props: EditProps): ReactNode {
  const [name, setName] = useState(props.roster.name)
  return (
    <SignDialog
      {...props}
      title="Rename the roster"
      description="Everyone who shares it sees the new name. Its groups keep theirs."
      submitLabel="Save"
      complete={name.trim() !== '' && fits('Name', name)}
      events={[{ type: 'NAME_CHANGED', name }]}
    >
      <LimitedField label="Name" value={name}>
        <Input value={name} onChange={(event) => setName(event.target.value)} />
      </LimitedField>
    </SignDialog>
  )
}

export function AddToRosterDialog(props: EditProps): ReactNode {
  const [text, setText] = useState('')
  const { refs, problem } = parseMemberRefs(text)
  return (
    <SignDialog
      {...props}
      title="Add members"
      description="They are added to every group that follows the roster."
      submitLabel="Add to roster"
      complete={refs.length > 0 && !problem}
      events={refs.map((member) => ({ type: 'MEMBER_ADDED', member }))}
    >
      <MemberRefsField label="People to add" value={text} onChange={setText} />
    </SignDialog>
  )
}

export function RemoveFromRosterDialog({ member, ...props }: EditProps & { member: string }): ReactNode {
  return (
    <SignDialog
      {...props}
      title="Remove from the roster?"
      description="They are removed from every group that follows it, your partners’ groups too."
      submitLabel="Remove"
      danger
      focusCancel
      events={[{ type: 'MEMBER_REMOVED', member }]}
    >
      <Person id={member} />
    </SignDialog>
  )
}

export function AddAdminDialog(props: EditProps): ReactNode {
  const [text, setText] = useState('')
  const member = text.trim()
  return (
    <SignDialog
      {...props}
      title="Add an admin"
      description="Make your partner’s Reeve bot an admin. It gets the whole history, and can add and remove members as yours can."
      submitLabel="Make admin"
      consent="I understand that only they can ever give this role up"
      complete={isMemberRef(member)}
      events={[{ type: 'ADMIN_ADDED', member }]}
    >
      <Field
        label="Their bot’s inbox id or address"
        hint="It is on their Bots page. A person’s app cannot sign, so a person as admin would block every checkpoint."
        problem={problemWithMemberRef(member)}
      >
        <Input
          spellCheck={false}
          className="font-mono sm:text-xs"
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
      </Field>
    </SignDialog>
  )
}

export function StepDownDialog(props: EditProps): ReactNode {
  return (
    <SignDialog
      {...props}
      title="Give up the admin role?"
      description="Your bot stays on the roster and your groups go on following it, but you can no longer change it."
      submitLabel="Give up role"
      consent="I understand that only another admin can give it back"
      events={[{ type: 'ADMIN_REMOVED', member: props.roster.bot.inboxId }]}
    />
  )
}
