/* Empty: the state is in state/. This goes once its last includer has moved. */
