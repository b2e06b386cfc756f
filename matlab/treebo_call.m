function [model, values, problem] = treebo_call(model, x)
%TREEBO_CALL Evaluate a model from TREEBO_LOAD at the row X.
%   VALUES is {f, g, h}. PROBLEM is empty, or the error that was raised, or text that says what is
%   wrong with the result. MODEL comes back with what the call taught about its signature.
  [model, values, problem] = attempt(model, x, model.column);
  if model.shape_known
    return
  end
  if ~isempty(problem) && numel(x) > 1 && suggests_other_shape(problem)
    [turned, other_values, other_problem] = attempt(model, x, ~model.column);
    if isempty(other_problem) || ~suggests_other_shape(other_problem)
      model = turned;
      model.column = ~model.column;
      values = other_values;
      problem = other_problem;
    end
  end
  model.shape_known = isempty(problem);
end

function [model, values, problem] = attempt(model, x, column)
  if column
    x = x.';
  end
  if ~strcmp(pwd(), model.folder)
    cd(model.folder);
  end
  % An anonymous function does not tell how many outputs it has, so the first call finds out.
  for count = model.outputs:-1:1
    values = {[], [], []};
    try
      [values{1:count}] = model.fun(x);
    catch problem
      if model.outputs_known || count == 1 || ~asked_for_too_many(problem)
        return
      end
      continue
    end
    model.outputs = count;
    model.outputs_known = true;
    [values, problem] = checked(values);
    return
  end
end

function answer = asked_for_too_many(problem)
  answer = mentions(problem, ['too ?many ?outputs|maxlhs|unassignedOutputs|needMoreRhsOutputs|', ...
                              'undefined in return list']);
end

function answer = suggests_other_shape(problem)
  if ischar(problem)
    answer = ~isempty(regexp(problem, 'x\d+ (double|single)', 'once'));
  else
    answer = mentions(problem, ['nonconformant|dimension|dimagree|innerdim|column|\Wrow\W|size|', ...
                                'out.of.bound|badsubscript|catenat|square']);
  end
end

function answer = mentions(problem, pattern)
  text = [problem.identifier, ' ', problem.message, ' '];
  answer = ~isempty(regexpi(text(double(text) < 128), pattern, 'once'));
end

function [values, problem] = checked(values)
  problem = '';
  names = {'the value', 'the second output, g,', 'the third output, h,'};
  for k = 1:3
    value = values{k};
    if k > 1 && isempty(value)
      values{k} = [];
    elseif isa(value, 'function_handle')
      problem = [names{k}, ' is a function handle: if the function is a factory, give --factory-args'];
      return
    elseif ~isnumeric(value)
      problem = wrong(names{k}, value, 'numeric');
      return
    elseif ~isreal(value) && any(imag(value(:)) ~= 0)
      problem = [names{k}, ' is complex, as after sqrt or log of a negative number'];
      return
    elseif k == 1 && numel(value) ~= 1
      problem = wrong(names{k}, value, 'one number');
      return
    elseif ~isvector(value)
      problem = wrong(names{k}, value, 'a vector');
      return
    else
      values{k} = double(full(real(value(:).')));
    end
  end
end

function text = wrong(name, value, wanted)
  dimensions = sprintf('%dx', size(value));
  text = sprintf('%s is a %s %s, but must be %s', name, dimensions(1:end - 1), class(value), wanted);
end
