export interface SignedIn {
  name: string
  email: string
}

interface SignUp extends SignedIn {
  token: string
  password: string
}

export interface AuthStatus {
  stage: 'signed-out' | 'needs-code' | 'signed-in'
  /** The identity provider's name, if there is one. */
  provider: string | null
}

export async function readAuthStatus(): Promise<AuthStatus> {
  return (await request('status')).json()
}

export async function isSetupNeeded(): Promise<boolean> {
  const response = await request('setup')
  return ((await response.json()) as { needed: boolean }).needed
}

export async function whoIsSignedIn(): Promise<SignedIn | null> {
  const response = await request('get-session')
  return ((await response.json()) as { user: SignedIn } | null)?.user ?? null
}

export async function createFirstOwner(owner: SignUp): Promise<void> {
  await request('setup', owner)
}

export async function joinAsNewcomer(newcomer: SignUp): Promise<void> {
  await request('join', newcomer)
}

export async function signIn(credentials: { email: string; password: string }): Promise<void> {
  await request('sign-in/email', credentials)
}

export async function passSecondStep(code: string): Promise<void> {
  await request('second-step', { code })
}

/** Answers with the provider's page to go to. */
export async function startSingleSignOn(trip: { token?: string; next?: string }): Promise<string> {
  const response = await request('oidc/start', trip)
  return ((await response.json()) as { url: string }).url
}

export async function changePassword(passwords: { currentPassword: string; newPassword: string }): Promise<void> {
  await request('change-password', passwords)
}

export async function signOut(): Promise<void> {
  await request('sign-out', {})
}

async function request(path: string, body?: object): Promise<Response> {
  const post = body && { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) }
  const response = await fetch(`/auth/${path}`, post).catch((cause) => {
    throw new Error('Reeve cannot be reached. Check that it is running.', { cause })
  })
  if (response.ok) return response
  const refusal = (await response.json().catch(() => null)) as { message?: string } | null
  throw new Error(refusal?.message ?? `Reeve’s answer could not be read (HTTP ${response.status}).`)
}
