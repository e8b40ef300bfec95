import { useMutation, useQueryClient } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import { Input } from '../../ui/controls.tsx'
import { CancelButton, Dialog, DialogBody, DialogFooter } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Field } from '../../ui/field.tsx'
import { Notice } from '../../ui/notice.tsx'
import { changePassword } from '../auth/auth-requests.ts'

export function PasswordDialog({ onClose }: { onClose: () => void }): ReactNode {
  const queries = useQueryClient()
  const [currentPassword, setCurrent] = useState('')
  const [newPassword, setNew] = useState('')
  const change = useMutation({ mutationFn: changePassword, onSuccess: () => queries.invalidateQueries(), gcTime: 0 })
  return (
    <Dialog title="Change password" onClose={onClose}>
      {change.isSuccess ? (
        <>
          <DialogBody>
            <Notice tone="good" title="Your password is changed">
              You are signed out everywhere else.
            </Notice>
          </DialogBody>
          <DialogFooter>
            <CancelButton label="Close" autoFocus />
          </DialogFooter>
        </>
      ) : (
        <DialogForm
          submitLabel="Save password"
          complete={currentPassword !== '' && newPassword.length >= 12}
          request={change}
          onSubmit={() => change.mutate({ currentPassword, newPassword })}
        >
          <Field label="Present password">
            <Input
              type="password"
              autoComplete="current-password"
              value={currentPassword}
              onChange={(event) => setCurrent(event.target.value)}
            />
          </Field>
          <Field label="New password" hint="At least 12 characters.">
            <Input
              type="password"
              autoComplete="new-password"
              maxLength={128}
              value={newPassword}
              onChange={(event) => setNew(event.target.value)}
            />
          </Field>
        </DialogForm>
      )}
    </Dialog>
  )
}
