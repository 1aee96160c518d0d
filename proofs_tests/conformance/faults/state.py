"""Faults in which a request changes the answer to a later one."""

from .products import DEFAULTS, WithProducts, is_elementary


def options_of(request):
    return {name: request[name] for name in DEFAULTS if name in request}


def without_options(request):
    return repr({k: v for k, v in request.items() if k != "id" and k not in DEFAULTS})


class OptionsKeptAfterAnError(WithProducts):
    """The options are globals. They are reset after an answer, and an error skips that."""

    def run(self, op, request):
        self.options = self.options | options_of(request)
        result = self.compute(op, request)
        self.options = DEFAULTS
        return result


class OptionsKeptAfterAShortCut(WithProducts):
    """An elementary matrix is answered by an early return, which skips the reset."""

    def run(self, op, request):
        self.options, after = self.options | options_of(request), DEFAULTS
        try:
            result = self.compute(op, request)
            if "matrix" in request and is_elementary(self.read_matrix(request["matrix"])):
                after = self.options
            return result
        finally:
            self.options = after


class OptionsKeptBehindACache(OptionsKeptAfterAnError):
    """A correct cache hides the fault from any question that has been asked before."""

    def __init__(self):
        self.cache = {}

    def run(self, op, request):
        key = without_options(request), repr(options_of(request))
        if key not in self.cache:
            self.cache[key] = super().run(op, request)
        self.options = DEFAULTS
        return self.cache[key]


class CacheWithoutOptions(WithProducts):
    def __init__(self):
        self.cache = {}

    def run(self, op, request):
        if (key := without_options(request)) not in self.cache:
            self.cache[key] = super().run(op, request)
        return self.cache[key]


class LastAnswerReusedForADefault(WithProducts):
    """A request without options gets the previous answer, if that was about the same input."""

    last = None, None

    def run(self, op, request):
        if options_of(request) or self.last[0] != without_options(request):
            self.last = without_options(request), super().run(op, request)
        return self.last[1]
