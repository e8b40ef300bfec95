// What tests outside the engine need in order to write commits that no honest client would.
export { withKeyring } from '../conversation/conversation.ts'
export { EXTENSION } from '../mls/extensions.ts'
export { vector } from '../mls/wire.ts'
export { type Charter, encodeSections } from '../permissions/state-codec.ts'
export { type Forgery, forge, mergeForged } from './forge.ts'
export { keyUsedBy } from './key-use.ts'
export { sealWelcomes } from './seal-welcomes.ts'
