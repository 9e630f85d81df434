(* Fictional. Stops shipping, then releases the gates. *)
FUNCTION_BLOCK ShippingSignals
VAR_INPUT
    CloseOrder : BOOL;
    ChannelClear : BOOL;
END_VAR
VAR_OUTPUT
    Red : BOOL;
    GatesReleased : BOOL;
END_VAR
VAR
    State : INT;
    Wait : TON;
END_VAR

Wait(IN := State = 1, PT := T#20M);
CASE State OF
    0: (* open to shipping *)
        IF CloseOrder THEN
            State := 1;
        END_IF;
    1: (* ships are warned *)
        IF Wait.Q THEN
            State := 2;
        END_IF;
    2: (* the last ship leaves *)
        IF ChannelClear THEN
            State := 3;
        END_IF;
    3: (* released *)
        IF NOT CloseOrder THEN
            State := 0;
        END_IF;
END_CASE;
Red := State > 0;
GatesReleased := State = 3;
END_FUNCTION_BLOCK
