import './case-actions.ts'
import './cases.ts'
import './joins.ts'
import './linked-inboxes.ts'
