import './groups.ts'
import './history.ts'
import './rosters.ts'
