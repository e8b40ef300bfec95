import './lists.ts'
import './privacy.ts'
import './threads.ts'
