"""The primal-dual method for rows against columns, where no odd set can arise."""
