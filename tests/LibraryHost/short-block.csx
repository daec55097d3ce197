Rule("short-block", "A block is a mile at least", Severity.Warning, "An invented standard");

ForEachRoute(route => AtLeast(route.Length, Miles(1), "a mile"));
