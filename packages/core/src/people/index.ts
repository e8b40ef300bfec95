export { type Device, type Dossier, findDossier, type Membership } from './dossier.ts'
export { type ListedPerson, listPeople, PERSON_SORTS } from './list-people.ts'
export { findProfiles, type Profile } from './profiles.ts'
export { setNickname } from './set-nickname.ts'
