import {
  type Account,
  accountOf,
  confirmTotp,
  disableTotp,
  endSignIns,
  type SignIn,
  startTotp,
  type TotpSetup,
} from '@reeve/core'
import { builder } from '../builder.ts'
import { mutation } from '../mutation.ts'

const SignInRef = builder.objectRef<SignIn>('SignIn').implement({
  description: 'A browser in which an operator is signed in. A sign-in lasts 7 days.',
  fields: (t) => ({
    id: t.exposeID('id'),
    current: t.exposeBoolean('current', { description: 'It is the one that is asking.' }),
    address: t.exposeString('address', { nullable: true, description: 'The IP address that it began from.' }),
    userAgent: t.exposeString('userAgent', { nullable: true }),
    startedAt: t.expose('startedAt', { type: 'DateTime' }),
    lastSeenAt: t.expose('lastSeenAt', { type: 'DateTime', description: 'To within a minute.' }),
  }),
})

const AccountRef = builder.objectRef<Account>('Account').implement({
  description: 'How an operator signs in.',
  fields: (t) => ({
    name: t.exposeString('name'),
    email: t.exposeString('email'),
    hasPassword: t.exposeBoolean('hasPassword', { description: 'False for someone who joined through OIDC.' }),
    totpEnabled: t.exposeBoolean('totpEnabled'),
    backupCodesLeft: t.exposeInt('backupCodesLeft'),
    signIns: t.expose('signIns', { type: [SignInRef], description: 'The 100 that were used last.' }),
  }),
})

const TotpSetupRef = builder.objectRef<TotpSetup>('TotpSetup').implement({
  description: 'For an authenticator app, and shown this once.',
  fields: (t) => ({
    secret: t.exposeString('secret', { description: 'In base32.' }),
    uri: t.exposeString('uri', { description: 'An otpauth: address, for a QR code.' }),
  }),
})

const BackupCodes = builder.objectRef<{ codes: string[] }>('BackupCodes').implement({
  description: 'Each stands in for the authenticator app once. They are shown this once.',
  fields: (t) => ({ codes: t.exposeStringList('codes') }),
})

builder.queryField('account', (t) =>
  t.field({
    description: "The signed-in operator's own. A key has none.",
    type: AccountRef,
    resolve: (_root, _args, { core, actor }) => accountOf(core, actor),
  }),
)

mutation('endSignIns', {
  description: 'Signs the operator out elsewhere.',
  input: (t) => ({ signInId: t.id({ required: false, description: 'Without it, all but the one that is asking.' }) }),
  returns: AccountRef,
  run: endSignIns,
})

mutation('startTotp', {
  description:
    'Makes a secret, which counts once `confirmTotp` has had a code from it. It takes a sign-in from the last hour.',
  input: () => ({}),
  returns: TotpSetupRef,
  run: startTotp,
})

mutation('confirmTotp', {
  description:
    "Turns two-step sign-in on and ends the operator's other sign-ins. If it is on, replaces the backup codes.",
  input: (t) => ({ code: t.string() }),
  returns: BackupCodes,
  run: confirmTotp,
})

mutation('disableTotp', {
  description: 'Turns two-step sign-in off.',
  input: (t) => ({ code: t.string({ description: 'From the app, or a backup code.' }) }),
  returns: AccountRef,
  run: disableTotp,
})
