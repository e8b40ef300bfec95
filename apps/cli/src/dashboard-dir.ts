import { fileURLToPath } from 'node:url'

export const DASHBOARD_DIR = fileURLToPath(new URL('out', import.meta.resolve('@reeve/dashboard/package.json')))
