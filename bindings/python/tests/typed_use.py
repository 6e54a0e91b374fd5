"""What a strictly typed host writes. The type checker reads this file; nothing runs it."""

import numpy as np

from fuzzyshop import Shop

shop = Shop()
shop.add_operation(4711, 10, "saw", np.array([2.0, 3.0, 5.0]), setup=np.int64(1))
shop.add_operation(np.int64(4711), 20, "drill", (np.float32(1), 2, 3))
first, second = shop.solve().operations
wait: float = second.start_likely - first.end_likely
shop.set_due(4711, second.end_likely + wait)
